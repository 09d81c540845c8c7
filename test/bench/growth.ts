import fs from 'node:fs';
import { figure, inSeconds, mustEqual, REBATCH, sh, timed, WORK } from './measure';

function write(path, data) {
  fs.mkdirSync(`${WORK}/${path.slice(0, path.lastIndexOf('/'))}`, { recursive: true });
  fs.writeFileSync(`${WORK}/${path}`, data);
}

/** All of one size, and alike in their first 5 kB. */
const picture = (number) => String(number).padStart(6000, '0');

/** The library has `count` pictures, and the card has half of them and as many new ones. */
const importing = (nameThere, call) => (count) => {
  for (let number = 0; number < count; number++) {
    write(`${count}/lib/${nameThere(number)}.bmp`, picture(number));
    write(`${count}/card/IMG_${number}.bmp`, picture(number + count / 2));
  }
  return { line: `rename ${call} ${count}/card --part stem --out ${WORK}/${count}/lib`, total: 'copies', expected: count / 2 };
};

function vault(count) {
  for (let number = 0; number < count; number++) write(`${count}/topic-${number}/index.md`, `[[topic-${(number + 1) % count}/index]]\n`);
  return { line: `rename s/index/start/ ${count} --update-links`, total: 'edits', expected: count };
}

const CASES = {
  'an import with --continue': importing((number) => `Trip ${number + 1}`, "'s/.*/Trip ${n}/' --continue"),
  'an import that numbers clashes': importing(
    (number) => (number === 0 ? 'Trip' : `Trip (${number + 1})`),
    "'s/.*/Trip/' --on-conflict number",
  ),
  'wiki links among notes of one name': vault,
};

/** Jobs in which each file could be compared with every other. Ten times the files may take little more than ten times as long. */
export const growth = () =>
  Object.entries(CASES).map(([name, prepare]) => {
    const [small, large] = [1000, 10_000].map((count) => {
      const { line, total, expected } = prepare(count);
      mustEqual(`The count of ${total}`, JSON.parse(sh(`${REBATCH} ${line} --json`)).totals[total], expected);
      const time = timed(`${REBATCH} ${line}`);
      fs.rmSync(`${WORK}/${count}`, { recursive: true });
      return time;
    });
    return figure(
      `Preview ${name}: 10,000 files to 1,000`,
      `${inSeconds(large)}; ${inSeconds(small)}`,
      large.seconds / small.seconds,
      '×',
      12,
    );
  });
