import { z } from 'zod';

export const idSchema = z.uuid('input.choose');
export const daySchema = z.iso.date({
  error: (issue) => (issue.input ? 'input.day' : 'input.required'),
});
export const versionSchema = z.int().positive();

/** Text that must be given. Control characters become spaces: PostgreSQL cannot store a NUL. */
export function textSchema(maxLength: number): z.ZodString {
  return z.string().overwrite(cleanText).min(1).max(maxLength);
}

/** Text that may be absent or blank, and is then null. */
export function optionalTextSchema(
  maxLength: number,
): z.ZodPipe<
  z.ZodOptional<z.ZodNullable<z.ZodString>>,
  z.ZodTransform<string | null, string | null | undefined>
> {
  return z
    .string()
    .overwrite(cleanText)
    .max(maxLength)
    .nullish()
    .transform((text) => text || null);
}

/** Codes are kept in capitals, so that they compare alike on every database. */
export function codeSchema(maxLength = 30): z.ZodString {
  return z
    .string()
    .overwrite((text) => cleanText(text).toUpperCase())
    .min(1)
    .max(maxLength);
}

export function cleanText(text: string): string {
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .trim();
}

/** A file on its way to or from a screen. */
export interface FileContent {
  name: string;
  type: string;
  base64: string;
}

export const uploadSchema = z.object({ name: textSchema(200), base64: z.string() });
export type Upload = z.infer<typeof uploadSchema>;
