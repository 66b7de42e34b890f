import { devicesRouter } from './devices-router.ts';
import { router } from './procedures.ts';
import { sessionRouter } from './session-router.ts';

export const stationRouter = router({
  station: router({ session: sessionRouter, devices: devicesRouter }),
});

export type StationRouter = typeof stationRouter;
