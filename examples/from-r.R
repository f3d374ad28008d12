# Calls kdd from R: a data frame goes in as CSV, and JSON comes back. It needs jsonlite, and `kdd` on the PATH.

kdd <- function(frame, ...) {
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  write.csv(frame, file, row.names = FALSE)
  output <- system2("kdd", shQuote(c("-dbc.in", file, "-format", "json", ...)), stdout = TRUE)
  if (!is.null(attr(output, "status"))) stop("kdd failed; its message is above.")
  jsonlite::fromJSON(paste(output, collapse = "\n"), simplifyDataFrame = FALSE)$results[[1]]
}

result <- kdd(iris[1:4], "-algorithm", "KMeans", "-k", 3, "-restarts", 10)

# kdd counts clusters from 0.
print(table(species = iris$Species, cluster = result$assignment + 1))
cat("sum of squares:", round(result$objective, 2), "\n")
