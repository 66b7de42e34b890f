import type { FileContent } from '#shared/schemas.ts';
import { byId, mutation, nothing, personAction, query, router } from '../rpc/procedures.ts';
import { transact } from '../work.ts';
import { describeApi } from './describe-api.ts';
import { createToken, permissionsOfToken, revokeToken, tokenSchema } from './tokens.ts';

export const apiRouter = router({
  // A person's, so that a token cannot outlive its revocation by making another.
  createToken: personAction('tokens.manage', tokenSchema, (caller, input) =>
    transact(caller, (work) => createToken(work, input)),
  ),
  tokenPermissions: query(['tokens.manage', 'audit.view'], byId, permissionsOfToken),
  revokeToken: mutation('tokens.manage', byId, revokeToken),
  /** For a screen at a workstation, which passes on procedures and no routes. */
  description: query('tokens.manage', nothing, async (work): Promise<FileContent> => {
    const text = JSON.stringify(describeApi(work.platform, work.actor.grants), null, 2);
    return {
      name: 'openapi.json',
      type: 'application/json',
      base64: Buffer.from(text).toString('base64'),
    };
  }),
});
