// Puppeteer drives a stock Firefox by WebDriver BiDi. Playwright 1.66 sends a command that Firefox ESR 153 lacks.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { needs, onPath, until } from "./cli.js";

const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
export const hasFirefox = () => needs("Firefox (on PATH, or named by FIREFOX)", executablePath);

/** Puppeteer's fresh profile already turns off updates, telemetry, studies and safe browsing. */
const OFFLINE = {
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
};

/** The settings for automation let a file read other files, as no user's Firefox does. */
const AS_A_USER = { "remote.prefs.recommended": false, "security.fileuri.strict_origin_policy": true };

/** Opens files, and fails any test in which one logs an error or asks the network for anything. */
export function firefox() {
  const state = { instance: undefined, downloads: "", pages: [], problems: [] };
  beforeAll(async () => {
    state.downloads = mkdtempSync(join(tmpdir(), "gouge downloads "));
    state.instance = await launch({
      browser: "firefox",
      executablePath,
      timeout: 120_000,
      defaultViewport: { width: 1280, height: 900 },
      // Without this a release build ignores services.settings.server.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
      extraPrefsFirefox: {
        ...OFFLINE,
        ...AS_A_USER,
        "browser.download.folderList": 2,
        "browser.download.dir": state.downloads,
        "browser.download.alwaysOpenPanel": false,
        // Or a saved SVG opens in a tab, in front of the page.
        "browser.download.viewableInternally.enabledTypes": "",
      },
    });
  });
  afterEach(async () => {
    for (const page of state.pages.splice(0)) await page.close();
    expect(state.problems.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await state.instance?.close();
    rmSync(state.downloads, { recursive: true });
  });
  return {
    problems: state.problems,
    async open(file) {
      const page = await state.instance.newPage();
      state.pages.push(page);
      page.setDefaultTimeout(120_000);
      page.on(
        "console",
        (message) => ["error", "warn"].includes(message.type()) && state.problems.push(message.text()),
      );
      page.on("pageerror", (error) => state.problems.push(error.message));
      page.on("request", (request) => /^https?:/.test(request.url()) && state.problems.push(request.url()));
      await page.goto(pathToFileURL(file).href);
      await page.waitForSelector("figure svg text");
      return page;
    },
    /** The bytes that a click on this button saves. */
    async downloaded(button) {
      const files = () => readdirSync(state.downloads).map((name) => join(state.downloads, name));
      await button.click();
      // An empty file holds the name until a ".part" file takes its place.
      const isWhole = (file) =>
        !file.endsWith(".part") && statSync(file, { throwIfNoEntry: false })?.size > 0;
      await until(() => files().some(isWhole));
      const file = files().find(isWhole);
      const bytes = readFileSync(file);
      rmSync(file);
      return bytes;
    },
  };
}
