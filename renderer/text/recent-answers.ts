const MAX_REMEMBERED = 5000;

/** A keystroke asks about each name on screen several times: for its column's width, and to draw it. */
export function recentAnswers<Answer>(): (key: string, workOut: () => Answer) => Answer {
  const remembered = new Map<string, Answer>();
  return (key, workOut) => {
    const known = remembered.get(key);
    if (known !== undefined) return known;
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    const answer = workOut();
    remembered.set(key, answer);
    return answer;
  };
}
