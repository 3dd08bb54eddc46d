import type { Rectangle } from '../../picture/stabilize/geometry.ts';

const SVG = 'http://www.w3.org/2000/svg';
const SHAPES = new Set(['g', 'polygon', 'polyline', 'path', 'ellipse', 'text']);
const ATTRIBUTES = new Set([
  ...['id', 'class', 'transform', 'points', 'd', 'x', 'y', 'cx', 'cy', 'rx', 'ry'],
  ...['fill', 'stroke', 'stroke-width', 'stroke-dasharray'],
  ...['text-anchor', 'font-family', 'font-size', 'font-style', 'font-weight', 'text-decoration'],
]);

export interface ImportedSvg {
  content: SVGGElement;
  bounds: Rectangle;
}

export function svgElement<Name extends keyof SVGElementTagNameMap>(name: Name): SVGElementTagNameMap[Name] {
  return document.createElementNS(SVG, name);
}

/**
 * Copies Graphviz's SVG into this document. Only the allowed shapes and attributes are copied, so no link, script or
 * style could get in even if the program's text had escaped from its label.
 */
export function importSvg(source: Element): ImportedSvg {
  const [x = 0, y = 0, width = 1, height = 1] = (source.getAttribute('viewBox') ?? '').split(' ').map(Number);
  const content = svgElement('g');
  copyChildren(source, content);
  return { content, bounds: { x, y, width, height } };
}

function copyChildren(source: Element, target: SVGElement): void {
  for (const child of source.children) {
    if (child.localName === 'a') {
      // Graphviz wraps a cell that has a tooltip in a link.
      target.appendChild(svgElement('title')).textContent = child.getAttribute('xlink:title');
      copyChildren(child, target);
    } else if (SHAPES.has(child.localName)) {
      const copy = target.appendChild(document.createElementNS(SVG, child.localName));
      for (const { name, value } of child.attributes)
        if (ATTRIBUTES.has(name)) copy.setAttribute(name, value);
      if (child.localName === 'text') copy.textContent = child.textContent;
      else copyChildren(child, copy);
    }
  }
}
