import { z } from 'zod';
import { idSchema, uploadSchema } from '#shared/schemas.ts';
import { byId, mutation, query, router } from '../rpc/procedures.ts';
import { attachFile, listAttachments, openAttachment, removeAttachment } from './attachments.ts';

export const ownerSchema = z.object({ kind: z.string(), id: idSchema });

export const attachmentsRouter = router({
  list: query('signed-in', ownerSchema, listAttachments),
  open: query('signed-in', byId, openAttachment),
  add: mutation('signed-in', ownerSchema.extend({ file: uploadSchema }), attachFile),
  remove: mutation('signed-in', byId, removeAttachment),
});
