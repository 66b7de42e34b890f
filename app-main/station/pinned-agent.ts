import { Agent, type RequestOptions } from 'node:https';
import type { Duplex } from 'node:stream';
import type { TLSSocket } from 'node:tls';

const CONNECT_MILLISECONDS = 5000;

export interface PinnedOptions extends RequestOptions {
  /** The SHA-256 fingerprint of the one certificate that will do. */
  pin: string;
}

/** The server showed another certificate than the pinned one. Nothing was sent to it. */
export class UnknownCertificate extends Error {
  readonly fingerprint: string;

  constructor(socket: TLSSocket) {
    super('The server’s certificate is not the pinned one');
    this.fingerprint = socket.getPeerCertificate().fingerprint256;
  }
}

/**
 * Hands a request its connection only once the certificate has matched. Names and dates do not
 * count, so neither a new address nor a wrong clock stops a till.
 */
export class PinnedAgent extends Agent {
  constructor() {
    // A resumed session shows no certificate.
    super({ keepAlive: true, timeout: 5000, maxCachedSessions: 0, rejectUnauthorized: false });
  }

  override getName(options?: PinnedOptions): string {
    return `${super.getName(options)}:${options?.pin}`;
  }

  override createConnection(
    options: PinnedOptions,
    hand?: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    const socket = super.createConnection(options) as TLSSocket;
    const timer = setTimeout(
      () => socket.destroy(new Error('No answer in time')),
      CONNECT_MILLISECONDS,
    ).unref();
    const fail = (error: Error): void => hand?.(error, socket);
    socket.unref();
    socket.once('error', fail).once('secureConnect', () => {
      clearTimeout(timer);
      if (socket.getPeerCertificate().fingerprint256 !== options.pin)
        return void socket.destroy(new UnknownCertificate(socket));
      hand?.(null, socket.off('error', fail).ref());
    });
  }
}
