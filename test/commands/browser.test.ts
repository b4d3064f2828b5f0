import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DECAY, DISK, entry, FALSE, ROOT, which, workspace } from './workspace';

const NAME = '</title><img src=x onerror=alert(1)>';

describe.skipIf(!which('chromium'))('in Chromium', () => {
  let browser;
  beforeAll(
    async () => void (browser = await chromium.launch({ executablePath: which('chromium') })),
  );
  afterAll(() => browser.close());

  /** The page, and every error or request beyond the page itself. */
  const open = async (path) => {
    const [page, url, troubles] = [
      await browser.newPage({ offline: true }),
      pathToFileURL(path).href,
      [],
    ];
    page.on('request', (request) => request.url() === url || troubles.push(request.url()));
    page.on('pageerror', (error) => troubles.push(error));
    page.on('console', (message) => troubles.push(message.text()));
    await page.goto(url);
    return { page, troubles };
  };

  it('the report shows verdicts, portraits and steps, and keeps names as text', async () => {
    const w = workspace({ 'm.kyx': DISK + FALSE + DECAY.replace('Decay', NAME) });
    w.prove('m.kyx');
    w.write('m.kyx', w.read('m.kyx') + entry('Later', 'x=x'));
    expect(w.odecert('report', 'm.kyx', '--out', 'r.html').status).toBe(1);
    const { page, troubles } = await open(w.at('r.html'));
    expect(await page.locator('h2').allTextContents()).toEqual([
      'Open diskproved',
      'Falsedisproved',
      `${NAME}proved`,
      'Latermissing',
    ]);
    expect(await page.locator('figure').count()).toBe(3);
    expect(await page.locator('#entry-1 g.counterexample path').first().getAttribute('d')).toMatch(
      /^M/,
    );

    const covers = (set, x) =>
      page
        .locator(`#entry-0 g.${set} path`)
        .first()
        .evaluate((path, at) => path.isPointInFill({ x: at, y: 180 }), x);
    expect([await covers('initial', 180), await covers('unsafe', 180)]).toEqual([true, false]);
    expect([await covers('initial', 3), await covers('unsafe', 3)]).toEqual([false, true]);

    const steps = page.locator('#entry-0 > details details.steps').last();
    expect(await steps.locator('pre').isVisible()).toBe(false);
    await steps.locator('summary').click();
    expect(await steps.locator('pre').innerText()).toMatch(/^\d+\. [A-Z]+/);
    expect(troubles).toEqual([]);
  });

  it('the report shows descriptions, doubts, runs and unknown claims, and fits a phone', async () => {
    const described = entry('If', 'x>1 & x<0 -> [if (x>2) {y:=1;} else {y:=2;}]y>z').replace(
      'Problem',
      'Description "A <b>gate</b>". Problem',
    );
    const w = workspace({ 'm.kyx': described + FALSE });
    w.prove('m.kyx');
    w.write(
      'm.kyx',
      w.read('m.kyx') + entry('Open', "x=1 & y=0 & z=0 -> [{x'=y, y'=z, z'=-x-2*y-z}]x<=2"),
    );
    expect(w.prove('m.kyx', '--fuel', '0.05', '--report', 'r.html').verdicts).toEqual([
      'proved',
      'disproved',
      'unknown',
    ]);
    const { page, troubles } = await open(w.at('r.html'));
    const [first, second, third] = [0, 1, 2].map((i) => page.locator(`#entry-${i}`));
    expect(await first.locator('.description').innerText()).toBe('A <b>gate</b>');
    expect(await first.locator('.warning').allInnerTexts()).toEqual([
      expect.stringContaining('z is not declared'),
      expect.stringContaining('vacuous'),
    ]);
    expect(await first.innerText()).toMatch(/if[^]*else/);
    expect(await second.innerText()).toContain('for duration');
    expect(await third.innerText()).toContain('open goal');
    expect(await third.locator('figure').count()).toBe(1);
    expect(await third.locator('.series svg[role=img]').count()).toBe(3);
    await page.setViewportSize({ width: 360, height: 640 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      360,
    );
    expect(troubles).toEqual([]);
  });

  it('the offline checker shows warnings and the run of a disproof', async () => {
    const w = workspace({ 'm.kyx': entry('Typo', "x=0 -> [{x'=1}] z>0") });
    const [{ certificate }] = w.prove('m.kyx').results;
    const { page } = await open(join(ROOT, 'dist/checker/odecert-check.html'));
    await page.setInputFiles('input', [w.at('m.kyx'), w.at(certificate)]);
    await page.getByText('0 of 1 proved in m.kyx').waitFor();
    expect(await page.locator('td:last-child').textContent()).toMatch(
      /counterexample: x=0[^]*fails: z>0\nwarning: line 3, column \d+: z is not declared/,
    );
  });

  it('the offline checker takes certificates and a model in turn', async () => {
    const w = workspace({ 'm.kyx': DISK + DECAY });
    const files = w.prove('m.kyx').results.map(({ certificate }) => w.at(certificate));
    w.write('m.kyx', DISK + DECAY.replace('-x', 'x'));
    const { page, troubles } = await open(join(ROOT, 'dist/checker/odecert-check.html'));
    await page.setInputFiles('input', files);
    await page.getByText('2 of 2 proved for their own claims').waitFor();
    await page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'm.kyx'));
        document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
      },
      `${w.read('m.kyx')}`,
    );
    await page.getByText('1 of 2 proved in m.kyx').waitFor();
    expect(await page.locator('td:first-child').allTextContents()).toEqual(['proved', 'rejected']);
    expect(troubles).toEqual([]);
  });
});
