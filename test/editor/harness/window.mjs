import { errors } from 'playwright-core';

/** Long enough for a loaded machine. Only a failing test waits it out. */
const PATIENCE_MILLISECONDS = Number(process.env.SURETY_PATIENCE ?? 60) * 1000;
const TAB_STOPS = 50;
const CLICK_TRIES = 12;
const CLICK_EFFECT_MILLISECONDS = 5000;

/** One window of the editor, as a person uses it. Its properties are Playwright locators. */
export class EditorWindow {
  constructor(page) {
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    this.page = page;
    this.webview = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    this.errorMarks = page.locator('.squiggly-error');
    this.status = page.locator('[id="surety.surety.status"]');
    this.quickPick = page.locator('.quick-input-widget');
  }

  /** The first lens with this text. */
  lens(text) {
    return this.page.locator('.codelens-decoration > *', { hasText: text }).first();
  }

  /** A row of the Test Explorer, by what a screen reader says of it: its name, then its state. */
  test(label) {
    return this.page.locator('.test-explorer').getByRole('treeitem', { name: label });
  }

  notification(text) {
    return this.page.locator('.notification-list-item', { hasText: text });
  }

  /** The results page's verdict, once it matches. */
  headline(text) {
    return this.webview.locator('h1', { hasText: text });
  }

  /** The status bar, once it says that something on this line is selected. */
  selectionOn(line) {
    return this.page.getByText(new RegExp(`Ln ${line}, .*selected`));
  }

  /** Waits for what no locator can say. */
  async until(condition) {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    while (!(await condition())) {
      if (Date.now() > deadline) throw new Error(`This never held: ${condition}`);
      await this.page.waitForTimeout(50);
    }
  }

  /** Whether no window's edge and no scrolling pane cuts any of the locator `target` off. */
  isInSight(target) {
    return target.evaluate(
      (element) =>
        new Promise((resolve) => {
          const observer = new IntersectionObserver(([{ intersectionRatio }]) => {
            observer.disconnect();
            resolve(intersectionRatio > 0.99 && element.checkVisibility({ visibilityProperty: true }));
          });
          observer.observe(element);
        }),
    );
  }

  /** Presses Tab until the locator `target` has the focus. */
  async tabTo(target) {
    for (let stops = 0; stops < TAB_STOPS; stops++) {
      await this.page.keyboard.press('Tab');
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab never reaches ${target}.`);
  }

  /** A click is lost if the lenses are redrawn under it, so this clicks until the locator `effect` shows. */
  async clickLens(text, effect) {
    for (let tries = 1; ; tries++) {
      try {
        await this.lens(text).click({ timeout: CLICK_EFFECT_MILLISECONDS });
        return await effect.waitFor({ timeout: CLICK_EFFECT_MILLISECONDS });
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || tries === CLICK_TRIES) throw error;
      }
    }
  }

  /** Runs a command from the palette, which is opened again if an editor that takes the focus closes it. */
  async runCommand(title) {
    const timeout = CLICK_EFFECT_MILLISECONDS;
    for (let tries = 1; ; tries++) {
      try {
        await this.page.keyboard.press('F1');
        await this.quickPick.locator('input[type=text]').fill(`>${title}`, { timeout });
        await this.choice(title).click({ trial: true, timeout });
        break;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || tries === CLICK_TRIES) throw error;
      }
    }
    await this.pick(title);
  }

  choice(text) {
    return this.quickPick.locator('.monaco-list-row', { hasText: text }).first();
  }

  async pick(text) {
    await this.choice(text).click();
  }

  /** Types over the first match of `text` in the file. */
  async replace(text, replacement) {
    const { keyboard } = this.page;
    // The cursor may cover the spot, and a view that is still opening may take the focus back.
    await this.until(async () => {
      await this.page
        .locator('.editor-instance .view-line')
        .first()
        .click({ position: { x: 10, y: 5 }, force: true });
      await keyboard.press('ControlOrMeta+Home');
      await keyboard.press('ControlOrMeta+f');
      return this.page
        .locator('.find-widget.visible')
        .waitFor({ timeout: CLICK_EFFECT_MILLISECONDS })
        .then(
          () => true,
          () => false,
        );
    });
    await this.page.locator('.find-widget.visible .find-part textarea').fill(text);
    await this.page.locator('.find-widget .matchesCount', { hasText: /^1 of/ }).waitFor({ state: 'attached' });
    await keyboard.press('Escape');
    await keyboard.type(replacement);
  }

  /** Saves the file that was edited. A walkthrough that redraws itself may have become the active editor meanwhile. */
  async save() {
    const unsaved = this.page.locator('.tab.dirty');
    await unsaved.waitFor();
    await this.until(async () => {
      await unsaved.click({ timeout: CLICK_EFFECT_MILLISECONDS }).catch(() => undefined);
      await this.page.keyboard.press('ControlOrMeta+s');
      return unsaved.waitFor({ state: 'detached', timeout: CLICK_EFFECT_MILLISECONDS }).then(
        () => true,
        () => false,
      );
    });
  }

  /** The message of the next mark in the file, as the editor shows it. */
  async readMark() {
    await this.runCommand('Go to Next Problem (Error, Warning, Info)');
    return this.page.locator('.marker-widget .descriptioncontainer').innerText();
  }

  async cursorLine() {
    return Number(/Ln (\d+)/.exec(await this.page.locator('[id="status.editor.selection"]').innerText())[1]);
  }

  /** `scheme` is "dark" or "light". */
  async setTheme(scheme) {
    await this.page.emulateMedia({ colorScheme: scheme });
    await this.page.locator(`.monaco-workbench.${scheme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
  }

  async reload() {
    // An address that names a file opens that file in place of the last editors.
    await this.page.evaluate(() => {
      const address = new URL(location.href);
      address.searchParams.delete('payload');
      history.replaceState(null, '', address);
    });
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
  }

  async screenshot(path) {
    await this.page.mouse.move(0, 0);
    await this.page.screenshot({ path, animations: 'disabled' });
  }
}
