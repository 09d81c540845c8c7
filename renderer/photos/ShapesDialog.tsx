import { useState, type ReactNode } from 'react';
import { exampleOfShape, PHOTO_SHAPES, photosInShape, type PhotoShape } from '#shared/media-starters';
import { loadRecipe } from '../job/load-recipe';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { closeDialog } from '../ui/open-dialog';

const SHAPES = Object.keys(PHOTO_SHAPES) as PhotoShape[];

export function ShapesDialog(): ReactNode {
  const [shape, setShape] = useState<PhotoShape>('days');
  const [title, setTitle] = useState('');
  const use = (): void => {
    loadRecipe(photosInShape(shape, title));
    closeDialog();
  };
  return (
    <Dialog
      title="Folders and names"
      onClose={closeDialog}
      onSubmit={use}
      buttons={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" look="primary">
            Preview
          </Button>
        </>
      }
    >
      <TextField label="Place or occasion" placeholder="Nothing, or a word such as Rome" value={title} onChange={setTitle} />
      <div role="radiogroup" aria-label="Shape" className="shapes">
        {SHAPES.map((key) => (
          <label key={key} className="shape">
            <input type="radio" name="shape" checked={key === shape} onChange={() => setShape(key)} />
            {PHOTO_SHAPES[key].label}
            <span className="muted clip">{exampleOfShape(key, title)}</span>
          </label>
        ))}
      </div>
    </Dialog>
  );
}
