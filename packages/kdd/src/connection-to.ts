import { MemoryConnection, type Connection, type MemoryData } from '@kdd/datasource';
import { isComponent, ParameterError } from '@kdd/parameters';

/** The connection for what a program gives as its data. */
export function connectionTo(data: MemoryData | Connection, { strings = false } = {}): Connection {
  if (isComponent(data)) return data;
  if (typeof data !== 'string') return MemoryConnection({ data, strings });
  const message =
    'The data is one string. Put texts in an array; for a file, give FileBasedDatabaseConnection({ in }).';
  throw new ParameterError([{ message }]);
}
