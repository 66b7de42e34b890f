import http from 'node:http';
import https from 'node:https';
import { PinnedAgent, type PinnedOptions } from './pinned-agent.ts';

export interface TransportRequest {
  method: string;
  headers: Record<string, string>;
  body?: string;
  timeoutMilliseconds: number;
  /** For an `https:` address. With any other certificate, or none here, nothing is sent. */
  pin?: string;
}

/** Carries one request to the server. It rejects when no whole answer comes in time. */
export type Transport = (
  url: string,
  request: TransportRequest,
) => Promise<{ status: number; body: string }>;

const agent = new PinnedAgent();

export const httpTransport: Transport = (url, { body, timeoutMilliseconds, pin = '', ...head }) =>
  new Promise((resolve, reject) => {
    const secure = url.startsWith('https:');
    const pinned: PinnedOptions = { ...head, agent, pin };
    const request = (secure ? https : http).request(url, secure ? pinned : head, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('error', fail);
      response.on('end', () => {
        clearTimeout(timer);
        resolve({ status: response.statusCode ?? 502, body: Buffer.concat(chunks).toString() });
      });
    });
    const timer = setTimeout(() => {
      fail(new Error('No answer in time'));
      request.destroy();
    }, timeoutMilliseconds);
    function fail(error: Error): void {
      clearTimeout(timer);
      reject(error);
    }
    request.on('error', fail);
    request.end(body);
  });
