import http from 'node:http';
import https from 'node:https';

export interface TransportRequest {
  method: string;
  headers: Record<string, string>;
  body?: string;
  timeoutMilliseconds: number;
}

/** Carries one request to the server. It rejects when no whole answer comes in time. */
export type Transport = (
  url: string,
  request: TransportRequest,
) => Promise<{ status: number; body: string }>;

export const httpTransport: Transport = (url, { method, headers, body, timeoutMilliseconds }) =>
  new Promise((resolve, reject) => {
    const request = (url.startsWith('https:') ? https : http).request(
      url,
      { method, headers },
      (response) => {
        const chunks: Buffer[] = [];
        response.on('data', (chunk: Buffer) => chunks.push(chunk));
        response.on('error', reject);
        response.on('end', () =>
          resolve({ status: response.statusCode ?? 502, body: Buffer.concat(chunks).toString() }),
        );
      },
    );
    const timer = setTimeout(
      () => request.destroy(new Error('No answer in time')),
      timeoutMilliseconds,
    );
    request.on('close', () => clearTimeout(timer));
    request.on('error', reject);
    request.end(body);
  });
