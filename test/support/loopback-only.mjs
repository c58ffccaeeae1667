// Loaded into every test and every process that a test starts: a connection to another machine fails before it is made.
import { Socket } from 'node:net';

const LOOPBACK = /^(localhost|::1|127\.\d+\.\d+\.\d+)$/;
const connect = Socket.prototype.connect;

function assertLoopback(args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host === 'string' && !LOOPBACK.test(host)) throw new Error(`Tests may not connect to ${host}`);
}

Socket.prototype.connect = function (...args) {
  assertLoopback(args);
  return connect.apply(this, args);
};
