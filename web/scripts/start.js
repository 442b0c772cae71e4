// Serves the built reader page on loopback. With --lan, phones on the same network can reach it too.

import { createServer } from 'node:http';
import { networkInterfaces } from 'node:os';
import { parseArgs } from 'node:util';
import sirv from 'sirv';
import { DIST } from './paths.js';

function fail(message) {
  console.error(`The page can't be served: ${message}`);
  process.exit(1);
}

function readArguments() {
  try {
    return parseArgs({ options: { lan: { type: 'boolean' }, port: { type: 'string', default: '8080' } } }).values;
  } catch (error) {
    return fail(`${error.message}. The options are --lan and --port N.`);
  }
}

const { lan, port } = readArguments();
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port takes a number up to 65535, not "${port}".`);

const server = createServer(sirv(DIST, { dev: true }));
server.on('error', (error) => {
  fail(error.code === 'EADDRINUSE' ? `port ${port} is in use. Choose another with --port N.` : error.message);
});
server.listen(Number(port), lan ? '0.0.0.0' : '127.0.0.1', () => {
  const show = (label, address) => console.log(`${label} http://${address}:${server.address().port}/`);
  show('Pinchread is at', '127.0.0.1');
  if (!lan) return console.log('To reach it from a phone: npm --prefix web start -- --lan');
  for (const { family, internal, address } of Object.values(networkInterfaces()).flat()) {
    if (family === 'IPv4' && !internal) show('On your phone, open', address);
  }
});
