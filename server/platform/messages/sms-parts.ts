/** The default alphabet of 3GPP TS 23.038, and the characters that take an escape as well. */
const PLAIN = /^[\n\r -Z_a-z£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà\f^{}\\[~\]|€]*$/;
const ESCAPED = /[\f^{}\\[~\]|€]/g;

/** How many SMS a text travels in. One character outside the alphabet makes it all UCS-2. */
export function smsParts(text: string): number {
  const [length, single, each] = PLAIN.test(text)
    ? [text.length + (text.match(ESCAPED)?.length ?? 0), 160, 153]
    : [text.length, 70, 67];
  return length <= single ? 1 : Math.ceil(length / each);
}
