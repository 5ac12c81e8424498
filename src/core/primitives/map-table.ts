/** A table with the same names, and `change` of each entry. */
export function mapTable<From, To>(
  table: Readonly<Record<string, From>>,
  change: (entry: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, change(entry)]));
}
