/** A Code 128 barcode, with the quiet zone that scanners need. */
export async function barcodeSvg(text: string): Promise<string> {
  const { toSVG } = await import('bwip-js/node');
  return toSVG({ bcid: 'code128', text, height: 9, paddingwidth: 10, backgroundcolor: 'FFFFFF' });
}

export async function qrSvg(text: string): Promise<string> {
  const { toSVG } = await import('bwip-js/node');
  return toSVG({ bcid: 'qrcode', text, padding: 8, backgroundcolor: 'FFFFFF' });
}
