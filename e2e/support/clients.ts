import { createTRPCClient, httpLink } from '@trpc/client';
import type { StationRouter } from '#main/station/router.ts';
import type { AppRouter } from '#modules/registry.ts';
import { PASSWORD } from '#server/testing/office.ts';

/** The server's procedures over HTTP, signed in. */
export async function serverClient(url: string, login = 'admin', password = PASSWORD) {
  const clientWith = (headers = {}) =>
    createTRPCClient<AppRouter>({ links: [httpLink({ url: `${url}/trpc`, headers })] });
  const { token } = await clientWith().access.signIn.mutate({ login, password });
  return clientWith({ authorization: `Bearer ${token}` });
}

/** A running station's procedures over HTTP. */
export async function stationClient(launchUrl: string) {
  const cookie = (await fetch(launchUrl, { redirect: 'manual' })).headers
    .get('set-cookie')!
    .split(';')[0]!;
  return createTRPCClient<StationRouter>({
    links: [httpLink({ url: `${new URL(launchUrl).origin}/trpc`, headers: { cookie } })],
  }).station;
}

/** Enrols a running station with a running server. */
export async function enrolStation(serverUrl: string, launchUrl: string, code = 'T1') {
  const server = await serverClient(serverUrl);
  const campus = await server.lookups.get.query({ lookup: 'campuses', id: 'MAIN' });
  const { enrolmentCode } = await server.workstations.invite.mutate({
    code,
    name: `Counter ${code}`,
    campusId: campus.id,
  });
  const station = await stationClient(launchUrl);
  await station.session.enrol.mutate({ serverUrl, enrolmentCode });
  return station;
}
