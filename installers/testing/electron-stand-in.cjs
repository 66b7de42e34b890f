// Takes the place of the `electron` module for a packaged main bundle that runs on Node. In place of
// a window, the client's scheme is served on loopback.
const { EventEmitter } = require('node:events');
const { createServer } = require('node:http');
const { buffer } = require('node:stream/consumers');

const { STAND_IN_VERSION = '', STAND_IN_RESOURCES, HOME } = process.env;
Object.assign(process, { resourcesPath: STAND_IN_RESOURCES });
const nothing = () => {};

const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  name: 'Daftari',
  commandLine: { getSwitchValue: () => '' },
  getName: () => 'Daftari',
  getPath: () => HOME,
  getVersion: () => STAND_IN_VERSION,
  requestSingleInstanceLock: () => true,
  whenReady: async () => {},
  relaunch: () => console.log('Relaunching'),
  quit: () => process.exit(0),
  exit: (/** @type {number} */ status) => process.exit(status),
});
process.on('SIGTERM', () => app.emit('window-all-closed'));

/**
 * @param {string} scheme
 * @param {(request: Request) => Promise<Response>} answer
 * @returns {void}
 */
function handle(scheme, answer) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, url } = incoming;
    const body = method === 'POST' ? await buffer(incoming) : undefined;
    const headers = { 'content-type': 'application/json' };
    const response = await answer(
      new Request(`${scheme}://station${url}`, { method, headers, body }),
    );
    outgoing.writeHead(response.status).end(await response.bytes());
  });
  server.listen(0, '127.0.0.1', () => {
    const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
    console.log(`Window: http://127.0.0.1:${port}`);
  });
}

exports.app = app;
exports.protocol = { registerSchemesAsPrivileged: nothing, handle };
exports.dialog = { showErrorBox: console.error };
exports.Menu = { setApplicationMenu: nothing, buildFromTemplate: nothing };
exports.session = { defaultSession: { setPermissionRequestHandler: nothing } };
exports.safeStorage = undefined;
exports.BrowserWindow = class {
  webContents = { on: nothing, setWindowOpenHandler: nothing };
  loadURL = nothing;
};
