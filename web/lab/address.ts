// The settings, kept after the # of the address, which is never sent to a server.

const VERSION = '1';

const settings = new URLSearchParams(location.hash.slice(1));

/** Why the address was not used, if it was not. */
export let addressProblem = '';
if ((settings.get('v') ?? VERSION) !== VERSION) {
  addressProblem = `The address is of version ${settings.get('v')}, and this page reads version ${VERSION}.`;
  for (const name of new Set(settings.keys())) settings.delete(name);
}
settings.set('v', VERSION);

/** Sets `control` from the address, and keeps the address up to date with it. */
export function keepInAddress(control: HTMLInputElement | HTMLSelectElement, usual: string): string {
  control.addEventListener('input', () => {
    if (control.value === usual) settings.delete(control.name);
    else settings.set(control.name, control.value);
    history.replaceState(null, '', `#${settings}`);
  });
  const given = settings.get(control.name) ?? usual;
  if (control instanceof HTMLSelectElement && ![...control.options].some(({ value }) => value === given)) {
    control.add(new Option(given, given));
  }
  control.value = given;
  // A number field drops what is not a number, and that should be reported.
  return given;
}

addEventListener('hashchange', () => location.reload());
