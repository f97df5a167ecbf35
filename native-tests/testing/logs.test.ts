import gi from 'gi-bridge';
import { captureLogs, declareFunction } from 'gi-bridge/testing';
import { expect, it } from 'vitest';
import { runScript } from '../support/run-node.js';
import { buildChatter } from './chatter.js';

const GLib = gi.require('GLib');
const { LEVEL_DEBUG, LEVEL_WARNING, LEVEL_CRITICAL } = GLib.LogLevelFlags;
const g_log = declareFunction(GLib, 'void g_log((nullable) const char *domain, int level, const char *format, ...)');
const messages = (records) => records.map(({ message }) => message);

it('returns plain and structured messages of every level, in order', () => {
  const records = captureLogs(() => {
    g_log('Plain', LEVEL_CRITICAL, '%s\nline %d', 'é', 2);
    g_log(null, LEVEL_DEBUG, 'quiet');
    g_log('Plain', 1 << 9, 'own level');
    GLib.log_structured('Structured', LEVEL_WARNING, { MESSAGE: new TextEncoder().encode('bytes') });
  });
  expect(records).toEqual([
    { domain: 'Plain', level: 'critical', message: 'é\nline 2' },
    { domain: null, level: 'debug', message: 'quiet' },
    { domain: 'Plain', level: 'custom', message: 'own level' },
    { domain: 'Structured', level: 'warning', message: 'bytes' },
  ]);
});

it('waits for an asynchronous function, and gives a nested capture its own records', async () => {
  const outer = await captureLogs(async () => {
    g_log(null, LEVEL_WARNING, 'before');
    await new Promise(setImmediate);
    expect(messages(captureLogs(() => g_log(null, LEVEL_WARNING, 'inner')))).toEqual(['inner']);
    g_log(null, LEVEL_WARNING, 'after');
  });
  expect(messages(outer)).toEqual(['before', 'after']);
});

it('passes on the exception and the warnings of a function that throws', () => {
  const fail = () => {
    g_log(null, LEVEL_WARNING, 'the reason');
    throw new Error('failed');
  };
  expect(messages(captureLogs(() => expect(() => captureLogs(fail)).toThrow('failed')))).toEqual(['the reason']);
});

it('has a matcher that says what was logged', () => {
  const debug = () => g_log('Demo', LEVEL_DEBUG, 'one');
  expect(debug).toLog('debug', /^o/);
  expect(() => expect(debug).toLog('warning', 'two')).toThrow(
    "expected the function to log at level 'warning' a message with 'two', but it logged:\n  Demo-DEBUG: one",
  );
  expect(() => expect(debug).not.toLog('warn')).toThrow("not 'warn'");
});

const IMPORT = `import { captureLogs, declareFunction } from 'gi-bridge/testing';
  const g_log = declareFunction(GLib, 'void g_log(const char *, int, const char *, ...)');`;

it('hears other threads while JavaScript waits for them', async () => {
  buildChatter();
  const { stdout, stderr, status } = await runScript(`${IMPORT}
    const records = captureLogs(() => gi.require('Chatter').warn_from_threads(8, 100));
    console.log(records.length, new Set(records.map(({ message }) => message)).size);`);
  expect({ stdout, stderr, status }).toEqual({ stdout: '800 800\n', stderr: '', status: 0 });
});

it('prints what is logged outside a capture, and a fatal error inside one', async () => {
  const { stderr, status } = await runScript(`${IMPORT}
    captureLogs(() => g_log('Demo', ${LEVEL_WARNING}, 'hidden'));
    g_log('Demo', ${LEVEL_WARNING}, 'printed');
    captureLogs(() => g_log('Demo', ${GLib.LogLevelFlags.LEVEL_ERROR}, 'last words'));`);
  expect(stderr).toMatch(/Demo-WARNING.*printed.*Demo-ERROR.*last words/s);
  expect(stderr).not.toContain('hidden');
  expect(status).not.toBe(0);
});

it('survives a message logged after JavaScript has ended', async () => {
  buildChatter();
  const { status, signal } = await runScript(`${IMPORT} captureLogs(() => gi.require('Chatter').warn_at_exit());`);
  expect({ status, signal }).toEqual({ status: 0, signal: null });
});

it.each(['', 'captureLogs(() => {});'])("shares the log with the user's writer, after %j", async (first) => {
  const { stdout, stderr } = await runScript(`${IMPORT} ${first}
    const written = [];
    GLib.log_set_writer_func((level, fields) => {
      written.push(new TextDecoder().decode(fields.MESSAGE));
      return GLib.LogWriterOutput.HANDLED;
    });
    const records = captureLogs(() => g_log('Demo', ${LEVEL_WARNING}, 'both'));
    g_log('Demo', ${LEVEL_WARNING}, 'writer');
    console.log(written.join(), records.map(({ message }) => message).join());`);
  expect({ stdout, stderr }).toEqual({ stdout: 'both,writer both\n', stderr: '' });
});
