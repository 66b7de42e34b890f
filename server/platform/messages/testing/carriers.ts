import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { simpleParser, type ParsedMail } from 'mailparser';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { onTestFinished } from 'vitest';

export const MAIL_LOGIN = { user: 'daftari', password: ' mail & key ' };
export const GATEWAY_KEY = 'gateway key/1';

export interface MailServer {
  port: number;
  mails: (ParsedMail & { recipients: string[]; secure: boolean })[];
  /** The reply code that a recipient gets instead of acceptance. */
  refusals: Map<string, number>;
  logins: number;
}

/** A real SMTP server on loopback. */
export async function startMailServer(
  options: SMTPServerOptions = { disabledCommands: ['STARTTLS'], allowInsecureAuth: true },
): Promise<MailServer> {
  const state: MailServer = { port: 0, mails: [], refusals: new Map(), logins: 0 };
  const server = new SMTPServer({
    ...options,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth({ username, password }, _session, done) {
      state.logins += 1;
      if (username === MAIL_LOGIN.user && password === MAIL_LOGIN.password)
        done(null, { user: username });
      else done(new Error('Wrong login'));
    },
    onRcptTo({ address }, _session, done) {
      const responseCode = state.refusals.get(address);
      done(responseCode ? Object.assign(new Error('Not this mailbox'), { responseCode }) : null);
    },
    onData(stream, { envelope, secure }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      simpleParser(stream)
        .then((mail) => state.mails.push({ ...mail, recipients, secure }))
        .then(() => done(), done);
    },
  });
  // A client that distrusts the certificate hangs up, which some tests intend.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise<void>((closed) => server.close(closed)));
  return Object.assign(state, { port: (server.server.address() as AddressInfo).port });
}

export interface GatewayRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

/** An HTTP server on loopback that records each request. Returns its address and the record. */
export async function startGateway(
  answer: (request: GatewayRequest) => [status: number, body: string],
): Promise<{ url: string; requests: GatewayRequest[] }> {
  const requests: GatewayRequest[] = [];
  const server = createServer((incoming, response) => {
    void text(incoming).then((body) => {
      const { method = '', headers } = incoming;
      const request = { method, headers, body, url: new URL(incoming.url ?? '', 'http://gateway') };
      requests.push(request);
      const [status, reply] = answer(request);
      return response.writeHead(status).end(reply);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

export interface AfricasTalking {
  url: string;
  sent: { id: string; to: string; message: string; from: string | null }[];
  /** The `statusCode` and `status` that a number gets instead of success. `*` is every number. */
  refusals: Map<string, [number, string]>;
}

/** Answers as Africa's Talking documents its `/version1/messaging`. */
export async function startAfricasTalking(): Promise<AfricasTalking> {
  const state: Omit<AfricasTalking, 'url'> = { sent: [], refusals: new Map() };
  const { url } = await startGateway(({ method, url: { pathname }, headers, body }) => {
    const form = new URLSearchParams(body);
    if (method !== 'POST' || pathname !== '/version1/messaging') return [404, 'Not found'];
    if (headers.apikey !== GATEWAY_KEY || form.get('username') !== 'college')
      return [401, 'The supplied authentication is invalid'];
    if (
      headers.accept !== 'application/json' ||
      !headers['content-type']?.startsWith('application/x-www-form-urlencoded')
    )
      return [415, 'Unsupported'];
    const number = form.get('to') ?? '';
    const [statusCode, status] = state.refusals.get(number) ??
      state.refusals.get('*') ?? [101, 'Success'];
    const messageId = statusCode === 101 ? `ATXid_${state.sent.length + 1}` : 'None';
    if (statusCode === 101)
      state.sent.push({
        id: messageId,
        to: number,
        message: form.get('message') ?? '',
        from: form.get('from'),
      });
    const Recipients = [{ statusCode, number, status, cost: 'KES 0.8000', messageId }];
    return [201, JSON.stringify({ SMSMessageData: { Message: 'Sent to 1/1', Recipients } })];
  });
  return { ...state, url: `${url}/version1/messaging` };
}
