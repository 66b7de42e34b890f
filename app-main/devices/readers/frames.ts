const STX = 0x02;
const ETX = 0x03;
const LF = 0x0a;
const CR = 0x0d;
/** More than the largest QR code holds. */
const LONGEST_FRAME_BYTES = 8192;

export interface Frame {
  text: string;
  /** It began with STX. */
  framed: boolean;
}

export interface FrameSplitter {
  push(bytes: Buffer): void;
  /** The line has gone quiet, which is all the ending that some devices give. */
  flush(): void;
}

/** Splits a serial stream into lines and STX…ETX frames. */
export function splitFrames(onFrame: (frame: Frame) => void): FrameSplitter {
  let bytes: number[] = [];
  let framed = false;
  function flush(): void {
    if (bytes.length > 0 && bytes.length <= LONGEST_FRAME_BYTES)
      onFrame({ text: Buffer.from(bytes).toString('utf8'), framed });
    bytes = [];
    framed = false;
  }
  return {
    flush,
    push(chunk) {
      for (const byte of chunk) {
        if (byte === STX) [bytes, framed] = [[], true];
        // The tail of a frame whose start was missed.
        else if (byte === ETX && !framed) bytes = [];
        else if (byte === ETX || byte === CR || byte === LF) flush();
        else if (bytes.length <= LONGEST_FRAME_BYTES) bytes.push(byte);
      }
    },
  };
}

/**
 * The RDM6300 and ID-12 frame a card's five bytes and their XOR as twelve hex digits. Such a frame
 * gives the ten digits, or nothing if it was misread. Any other frame is the card's text as it is.
 */
export function cardTextOf({ text, framed }: Frame): string | undefined {
  if (!framed || !/^[\da-f]{12}$/i.test(text)) return text;
  const intact = Buffer.from(text, 'hex').reduce((sum, byte) => sum ^ byte, 0) === 0;
  return intact ? text.slice(0, 10).toUpperCase() : undefined;
}
