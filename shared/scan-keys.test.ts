import { expect, test } from 'vitest';
import { openWedge } from './scan-keys.ts';

/** A text field behind a wedge. Keys are `[code, key, shift]`. */
function field({ capsLock = false, takesScans = true } = {}) {
  const state = { value: '', scans: [], submits: 0 };
  let [marked, now] = ['', 0];
  const wedge = openWedge({
    takesScans: () => takesScans,
    mark: () => (marked = state.value),
    undo: () => (state.value = marked),
    release: (text) => (state.value += text),
    read: (text) => state.scans.push(text),
  });
  function press(gap, ...keys) {
    for (const [code, key, shift = false] of keys) {
      now += gap;
      if (wedge.press({ code, key, shift, capsLock, atMilliseconds: now })) continue;
      if (code === 'Enter') state.submits += 1;
      else state.value += key;
    }
  }
  return { state, press, wait: (time) => (now += time), settle: wedge.settle };
}

const ENTER = ['Enter', 'Enter'];
const digits = (text: string) => Array.from(text, (digit) => [`Digit${digit}`, digit]);
/** The keys that a scanner presses for `Aq/10-m`, and what each layout makes of them. */
const PLACES = ['KeyA', 'KeyQ', 'Slash', 'Digit1', 'Digit0', 'Minus', 'KeyM'];

test.each([
  ['a US layout', 'Aq/10-m', false],
  ['a French layout', 'Qa!&à),', false],
  ['a Thai layout', 'ฤๆฝๅจขท', false],
  ['Caps Lock', 'aQ/10-M', true],
])('a scan through %s is read from the physical keys', (_, typed, capsLock) => {
  const { state, press } = field({ capsLock });

  press(5, ...PLACES.map((code, index) => [code, typed[index], index === 0]), ENTER);

  expect(state).toEqual({ value: '', scans: ['Aq/10-m'], submits: 0 });
});

test('typing at 40 ms a key is left alone, and survives a scan that follows it', () => {
  const { state, press, wait } = field();

  press(40, ...digits('220000'), ENTER);
  wait(500);
  press(5, ...digits('00123'), ENTER, ENTER);

  expect(state).toEqual({ value: '220000', scans: ['00123'], submits: 1 });
});

test.each(['12', '123', '12345'])('the quick keys %s are typed after all, in order', (roll) => {
  const { state, press } = field();

  press(15, ...digits(roll));
  press(200, ...digits('9'), ENTER);

  expect(state).toEqual({ value: `${roll}9`, scans: [], submits: 1 });
});

test('a scan survives a stall, and needs no Enter', () => {
  const { state, press, settle } = field();

  press(5, ...digits('2600'));
  press(100, ...digits('1'));
  press(5, ...digits('23'));
  settle();

  expect(state).toEqual({ value: '', scans: ['2600123'], submits: 0 });
});

test('a page that takes no scans gets every fast key but those of a stripe', () => {
  const { state, press, wait } = field({ takesScans: false });
  const semicolon = ['Semicolon', ';'];

  press(5, ...digits('12'), semicolon, ...digits('345678'), ENTER);
  wait(500);
  press(5, semicolon, ...digits('411111'), ['Slash', '?', true], ENTER);

  expect(state).toEqual({ value: '12;345678', scans: [';411111?'], submits: 1 });
});
