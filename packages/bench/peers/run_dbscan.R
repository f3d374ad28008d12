# Rscript run_dbscan.R FILE FUNCTION NAME=NUMBER...
# Calls one function of the dbscan package, and prints the seconds it took, then a cluster or a score per row.
arguments <- commandArgs(trailingOnly = TRUE)
columns <- length(scan(arguments[1], sep = ",", nlines = 1, quiet = TRUE))
rows <- matrix(scan(arguments[1], sep = ",", quiet = TRUE), ncol = columns, byrow = TRUE)
settings <- arguments[-(1:2)]
parameters <- setNames(as.list(as.numeric(sub(".*=", "", settings))), sub("=.*", "", settings))
method <- getExportedValue("dbscan", arguments[2])

seconds <- system.time(result <- do.call(method, c(list(quote(rows)), parameters)), gcFirst = FALSE)[["elapsed"]]
writeLines(c(as.character(seconds), as.character(if (is.list(result)) result$cluster - 1L else result)))
