import { may } from '../access/scope.ts';
import { startJob } from '../jobs/jobs.ts';
import { runTask } from '../jobs/task.ts';
import { hooksFor } from '../module.ts';
import { action, byId, mutation, nothing, query, router } from '../rpc/procedures.ts';
import { settingsOf } from '../settings/settings.ts';
import { reportUrlOf } from './delivery-reports.ts';
import {
  cancelMessages,
  channelStates,
  reachMessage,
  retryMessages,
  selectionSchema,
} from './outbox.ts';
import { bulkSchema, previewBulk, sendInBulk } from './send-in-bulk.ts';
import { sendTest, testSchema } from './send-test.ts';
import { smsSettings } from './settings.ts';
import { withUsualTokens } from './templates.ts';

export const messagesRouter = router({
  channels: query('messages.view', nothing, channelStates),
  get: query('messages.view', byId, reachMessage),
  retry: mutation('messages.send', selectionSchema, retryMessages),
  cancel: mutation('messages.send', selectionSchema, cancelMessages),

  audiences: query('messages.send', nothing, async (work) =>
    hooksFor(work.platform, 'audiences')
      .flat()
      .filter(({ permission }) => may(work, permission))
      .map(({ name, title, parameters, tokens }) => ({
        name,
        title,
        parameters,
        tokens: withUsualTokens(tokens),
      })),
  ),
  preview: query('messages.send', bulkSchema, (work, input) => runTask(work, previewBulk, input)),
  sendInBulk: action('messages.send', bulkSchema, (caller, input) =>
    startJob(caller, sendInBulk, input),
  ),

  sendTest: action('settings.manage', testSchema, sendTest),
  reportUrl: query('settings.manage', nothing, async (work) =>
    reportUrlOf(work.platform, (await settingsOf(work, smsSettings)).serverUrl),
  ),
});
