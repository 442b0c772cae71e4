// An outside link shows its address before it opens.

import { byId, create } from '../elements.js';
import { copy } from './clipboard.js';
import { closePanel, showPanel } from './panels.js';
import { onRequest } from './reader.js';

function showLink(address: string): void {
  const link = byId<HTMLAnchorElement>('link-open');
  link.href = address;
  // As the browser has understood it, so that letters which only look like others show for what they are.
  const { href, host, pathname } = link;
  const at = host ? href.lastIndexOf(host, href.indexOf(pathname, href.indexOf('//') + 2)) : href.length;
  byId('address').replaceChildren(href.slice(0, at), create('b', {}, host), href.slice(at + host.length));
  showPanel('link');
}

export function setUpLinks(): void {
  onRequest('open_link', showLink);
  byId('text').addEventListener('click', (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[target]');
    if (!link) return;
    event.preventDefault();
    showLink(link.href);
  });
  byId('link-open').addEventListener('click', closePanel);
  byId('link-copy').addEventListener('click', () => {
    closePanel();
    void copy(byId<HTMLAnchorElement>('link-open').href);
  });
}
