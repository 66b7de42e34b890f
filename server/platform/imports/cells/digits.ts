/** The zeros of the Arabic, Urdu, Devanagari, Thai and full-width digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0xe50, 0xff10];

/** The same text with ASCII digits, and ASCII signs for full-width ones. */
export function latinDigits(text: string): string {
  const narrow = text.replace(/[（）＋，－．／]/g, (sign) => sign.normalize('NFKC'));
  return narrow.replace(/[٠-٩۰-۹०-९๐-๙０-９]/g, (digit) => {
    const code = digit.charCodeAt(0);
    return String(code - (ZEROS.findLast((zero) => zero <= code) ?? code));
  });
}
