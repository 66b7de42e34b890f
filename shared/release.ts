export const RELEASE_SYSTEMS = ['windows', 'linux'] as const;
export type ReleaseSystem = (typeof RELEASE_SYSTEMS)[number];

export const RELEASES_PATH = '/releases/';
/** An installer is too large for one request, and goes to the server in pieces of this size. */
export const RELEASE_PIECE_BYTES = 4 * 1024 * 1024;
export const MAX_RELEASE_MEGABYTES = 1024;

export function installerName(system: ReleaseSystem, version: string): string {
  return system === 'windows'
    ? `daftari-client-${version}-x64.exe`
    : `daftari-client_${version}_amd64.deb`;
}

/** What an installer's file name says of it, if it is the client's. */
export function releaseNamed(name: string): { system: ReleaseSystem; version: string } | undefined {
  const version = /(?:(?:0|[1-9]\d{0,5})\.){2}(?:0|[1-9]\d{0,5})/.exec(name)?.[0] ?? '';
  const system = RELEASE_SYSTEMS.find((each) => installerName(each, version) === name);
  return system && version ? { system, version } : undefined;
}

/** What the institution signs. The name holds the version, so an old release cannot pass for new. */
export function releaseStatement(fileName: string, sha512: string): string {
  return `release:${fileName}:${sha512}`;
}
