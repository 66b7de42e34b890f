import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import type { Question } from '../answers.ts';

const SAMPLE_BYTES = 64 * 1024;
const MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const USUAL_CODE_PAGES = ['windows-1252', 'windows-874', 'macintosh', 'cp850', 'windows-1250'];

export interface Decoded {
  /** Absent while the question is open. */
  text?: string;
  /** Present for a code page, which a file cannot declare. */
  question?: Question;
}

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(base64|hex)$/i.test(name);
}

export function decodeText(content: Buffer, answer: string | undefined): Decoded {
  if (answer !== undefined && !isEncoding(answer))
    throw refuse('import.unknown-encoding', { value: answer });
  const unicode = markedEncoding(content) ?? wideEncoding(content);
  if (unicode) return { text: decode(content, unicode) };
  if (isUtf8(content)) return { text: decode(content, answer ?? 'utf-8') };

  const sample = unusualLines(content);
  const encoding = answer ?? evidentCodePage(sample);
  if (isBinary(content.toString('latin1', 0, SAMPLE_BYTES))) throw refuse('import.not-a-table');
  const guesses = analyse(sample)
    .slice(0, 3)
    .map(({ name }) => name.toLowerCase().replace('iso-8859-1', 'windows-1252'));
  const candidates = [...(encoding ? [encoding] : []), ...USUAL_CODE_PAGES, ...guesses];
  return {
    text: encoding && decode(content, encoding),
    question: {
      key: 'encoding',
      text: t('import.ask-encoding'),
      answer: encoding ?? null,
      options: [...new Set(candidates)].filter(isEncoding).map((value) => ({
        value,
        label: t('import.encoding-gives', { encoding: value, text: exampleIn(sample, value) }),
      })),
    },
  };
}

function decode(content: Buffer, encoding: string): string {
  let text = iconv.decode(content, encoding);
  // DOS programs end a file with Ctrl+Z, and some others pad it with zeros.
  let end = text.length;
  while (end > 0 && [0, 26].includes(text.charCodeAt(end - 1))) end -= 1;
  text = text.slice(0, end);
  if (isBinary(text.slice(0, SAMPLE_BYTES))) throw refuse('import.not-a-table');
  return text;
}

function isBinary(start: string): boolean {
  const controls = start.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0;
  return start.startsWith('%PDF-') || controls > 2 + start.length / 20;
}

function markedEncoding(content: Buffer): string | undefined {
  const start = content.toString('hex', 0, 4);
  return Object.entries(MARKS).find(([mark]) => start.startsWith(mark))?.[1];
}

/** Without a mark, UTF-16 shows in the zero half of its separators, digits and line ends. */
function wideEncoding(content: Buffer): string | undefined {
  const start = content.subarray(0, 2000);
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => start.filter((byte, index) => byte === 0 && index % 2 === side).length,
  );
  if (Math.max(even, odd) < start.length / 20) return undefined;
  if (odd > even * 10) return 'utf-16le';
  return even > odd * 10 ? 'utf-16be' : undefined;
}

/** The lines that hold bytes outside ASCII, which are the only ones that tell code pages apart. */
function unusualLines(content: Buffer): Buffer {
  const lines: string[] = [];
  let size = 0;
  for (const [line] of content.toString('latin1').matchAll(/[^\r\n]+/g)) {
    if (!/[\x80-\xff]/.test(line)) continue;
    lines.push(line);
    size += line.length;
    if (size > SAMPLE_BYTES) break;
  }
  return Buffer.from(lines.join('\n'), 'latin1').subarray(0, SAMPLE_BYTES);
}

/** What no Thai word has: a mark with nothing to sit on, a leading vowel with nothing to lead. */
const NOT_THAI = /\ufffd|(?<![ก-ฮ]|\p{Mn})\p{Mn}|[เ-ไ][^ก-ฮเ]|[ก-ฮ][๐-๙][ก-ฮ]/u;
/** These make up most of any Thai text, and little of another script read as Thai. */
const COMMON_THAI = /[\u0e31\u0e34\u0e35\u0e48\u0e49]|[กงชดตทนมยรลวสหอะาเ]/gu;
/** What text from another code page looks like when it is read as Windows-1252. */
const NOT_WESTERN = [
  /[^\t\n -~À-ÿŠšŽžŒœ\u00a0‘’“”–—…•€£°©®«»½¼¾ºª·§]|[ðþÐÞ]/u,
  /[À-ÿ]{3}|[a-z][À-ÞŠŽŒ]|Ã[^A-Z ]/u,
  /\p{L}[“…•£©®«»½¼¾§°]\p{Ll}/u,
];

/** The Thai or the Western code page, when exactly one of them spells possible words. */
function evidentCodePage(sample: Buffer): string | undefined {
  const thai = iconv.decode(sample, 'windows-874');
  const western = iconv.decode(sample, 'windows-1252');
  const isThai = looksThai(thai);
  const isWestern = !NOT_WESTERN.some((sign) => sign.test(western));
  if (isThai === isWestern) return undefined;
  return isThai ? 'windows-874' : 'windows-1252';
}

function looksThai(text: string): boolean {
  const count = (kind: RegExp): number => text.match(kind)?.length ?? 0;
  const letters = count(/\p{sc=Thai}/gu);
  const hasVowels = count(/\p{Mn}|[ะาำเ-ไ]/gu) * 7 >= letters;
  return (
    /\p{sc=Thai}{3}/u.test(text) &&
    hasVowels &&
    count(COMMON_THAI) * 2 >= letters &&
    !NOT_THAI.test(text)
  );
}

function exampleIn(sample: Buffer, encoding: string): string {
  const cells = iconv.decode(sample.subarray(0, 2000), encoding).split(/[\n,;\t|"]/);
  const unusual = cells.filter((cell) => /[^ -~]/.test(cell));
  return [...new Set(unusual)].slice(0, 2).join(', ').slice(0, 60).toWellFormed();
}
