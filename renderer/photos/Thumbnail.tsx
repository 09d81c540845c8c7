import { Film, Image } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { mediaKindOf } from '#shared/file-kinds/media';
import { requestThumbnail } from './thumbnails';

export function Thumbnail({ path }: { path: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isDrawn, setDrawn] = useState(false);
  useEffect(
    () =>
      requestThumbnail(path, (picture) => {
        if (!picture || !canvas.current) return;
        Object.assign(canvas.current, { width: picture.width, height: picture.height });
        canvas.current.getContext('2d')?.drawImage(picture, 0, 0);
        setDrawn(true);
      }),
    [path],
  );
  const Icon = mediaKindOf(path) === 'video' ? Film : Image;
  return (
    <>
      <canvas ref={canvas} hidden={!isDrawn} aria-hidden />
      {!isDrawn && <Icon className="muted" />}
    </>
  );
}
