import type { Page } from 'playwright-core';

/** The main block of the keyboard, row by row. */
const CODES = [
  ...Array.from('1234567890', (digit) => `Digit${digit}`),
  'Minus',
  'Equal',
  ...Array.from('QWERTYUIOP', (letter) => `Key${letter}`),
  ...Array.from('ASDFGHJKL', (letter) => `Key${letter}`),
  'Semicolon',
  ...Array.from('ZXCVBNM', (letter) => `Key${letter}`),
  'Comma',
  'Period',
  'Slash',
];

/** What each of those keys types, and then what each types with Shift. */
const LAYOUTS = {
  us: '1234567890-=qwertyuiopasdfghjkl;zxcvbnm,./!@#$%^&*()_+QWERTYUIOPASDFGHJKL:ZXCVBNM<>?',
  french: `&é"'(-è_çà)=azertyuiopqsdfghjklmwxcvbn,;:!1234567890°+AZERTYUIOPQSDFGHJKLMWXCVBN?./§`,
  thai: 'ๅ/-ภถุึคตจขชๆไำพะัีรนยฟหกดเ้่าสวผปแอิืทมใฝ+๑๒๓๔ู฿๕๖๗๘๙๐"ฎฑธํ๊ณฯญฤฆฏโฌ็๋ษศซ()ฉฮฺ์?ฒฬฦ',
};
const SHIFT = 8;
const KEY_GAP_SECONDS = 0.002;

/**
 * Types the text and Enter as a scanner does: a US keyboard's keys, through the computer's layout.
 * Each key carries its own time, so that a busy machine does not slow the scanner down.
 */
export async function scanAsKeyboard(
  page: Page,
  text: string,
  layout: keyof typeof LAYOUTS = 'us',
): Promise<void> {
  const strokes = Array.from(text, (character) => {
    const place = LAYOUTS.us.indexOf(character);
    if (place < 0) throw new Error(`This scanner has no key for ${character}`);
    const key = LAYOUTS[layout][place]!;
    const modifiers = place >= CODES.length ? SHIFT : 0;
    return { code: CODES[place % CODES.length]!, key, text: key, modifiers };
  });
  const enter = { code: 'Enter', key: 'Enter', text: '\r', windowsVirtualKeyCode: 13 };

  // A hand takes longer than this to go from the keyboard to the scanner.
  await page.waitForTimeout(200);
  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  await Promise.all(
    [...strokes, enter].map((stroke, index) =>
      session.send('Input.dispatchKeyEvent', {
        type: 'keyDown',
        timestamp: start + index * KEY_GAP_SECONDS,
        ...stroke,
      }),
    ),
  );
  await session.detach();
  await page.waitForTimeout(
    Math.max(0, (start + text.length * KEY_GAP_SECONDS) * 1000 - Date.now()) + 50,
  );
}
