import { UserError } from '../common/user-error.ts';

/** Two pixels for each CSS pixel keep the image sharp on a high-density screen. */
const DENSITY = 2;
/** The largest canvas that every browser supports. */
const MAX_SIDE = 16_384;
const MAX_PIXELS = 64_000_000;

/** Renders the picture as a base64 PNG, scaled down if it is too large for a canvas. */
export async function svgToPng(svg: string): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const { naturalWidth: width, naturalHeight: height } = image;
  const maxScale = Math.min(MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  const scale = Math.min(DENSITY, maxScale);
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.floor(width * scale));
  canvas.height = Math.max(1, Math.floor(height * scale));
  const context = canvas.getContext('2d')!;
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const base64 = canvas.toDataURL('image/png').split(',')[1];
  if (!base64) throw new UserError('The picture is too big for a PNG. Save it as SVG.');
  return base64;
}
