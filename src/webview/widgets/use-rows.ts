import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { usePage } from '../page.ts';

/** Rows are fetched in pages of this size, so that most scroll events need no request. */
const PAGE_SIZE = 32;

export interface RowSource<Row> {
  count: number;
  /** Changes whenever the rows do. */
  revision: string | number;
  fetch: (start: number, end: number) => Promise<Row[]>;
}

/** Fetches a range of rows. Only one request is in flight at a time, and the old rows are shown until it returns. */
export function useRows<Row>(
  source: RowSource<Row>,
  from: number,
  to: number,
): (index: number) => Row | undefined {
  const { reportErrors } = usePage();
  const [fetched, setFetched] = useState({ request: '', start: 0, rows: [] as Row[] });
  const isFetching = useRef(false);
  const start = Math.floor(from / PAGE_SIZE) * PAGE_SIZE;
  const end = Math.min(source.count, Math.ceil(to / PAGE_SIZE) * PAGE_SIZE);
  const request = `${source.revision} ${start} ${end}`;

  async function fetchRows(): Promise<void> {
    let rows: Row[] = [];
    isFetching.current = true;
    try {
      rows = await source.fetch(start, end);
    } finally {
      isFetching.current = false;
      setFetched({ request, start, rows });
    }
  }

  useLayoutEffect(() => {
    if (!isFetching.current && fetched.request !== request) reportErrors(fetchRows());
  }, [request, fetched]);

  return (index) => fetched.rows[index - fetched.start];
}
