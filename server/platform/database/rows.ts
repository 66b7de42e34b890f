export type Row = Record<string, unknown>;

/** Drivers give 64-bit integers as text or BigInt. A total past the exact range is an error. */
export function exactNumber(value: string | number | bigint): number {
  const number = Number(value);
  if (!Number.isSafeInteger(number))
    throw new RangeError(`The database gave ${value}, which is not an exact whole number`);
  return number;
}

export function toRows(
  names: readonly string[],
  records: readonly unknown[][],
  isInteger: (value: unknown, index: number) => boolean,
): Row[] {
  return records.map((record) => {
    const row: Row = {};
    names.forEach((name, index) => {
      const value = record[index];
      row[name] =
        value !== null && isInteger(value, index)
          ? exactNumber(value as string | number | bigint)
          : value;
    });
    return row;
  });
}
