import { z } from 'zod';
import manifest from '../../package.json' with { type: 'json' };
import { allAddresses, ownAddresses, serverUrlSchema } from './addresses.ts';
import { anyone, router, signedIn } from './procedures.ts';
import { installUpdate, shiftIsOpen } from './updates.ts';

export const connectionRouter = router({
  get: anyone.query(({ ctx: { station } }) => {
    const { store, link, identity, preset } = station;
    const own = ownAddresses(store);
    return {
      version: manifest.version,
      enrolled: identity !== undefined,
      revoked: store.get('revoked') ?? false,
      serverUrl: own.join(', '),
      servers: allAddresses(store).map((origin) => ({
        origin,
        announced: !own.includes(origin),
        inUse: link.online && link.origin === origin,
        fingerprint: store.get('pins')?.[origin] ?? null,
      })),
      warning: link.warning,
      update: {
        version: station.update?.version ?? null,
        trouble: station.updateTrouble ?? null,
        shiftOpen: shiftIsOpen(station),
      },
      preset: { serverUrl: preset?.serverUrl ?? '', trouble: preset?.trouble ?? null },
    };
  }),
  installUpdate: signedIn.mutation(({ ctx }) => installUpdate(ctx.station)),
  change: anyone
    .input(z.object({ serverUrl: serverUrlSchema }))
    .mutation(({ ctx, input }) => ctx.station.changeAddresses(input.serverUrl)),
});
