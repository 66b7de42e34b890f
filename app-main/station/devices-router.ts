import { router } from './procedures.ts';

export const devicesRouter = router({});
