const REMEMBERED = 100;

/** Places that were visited, as a browser keeps them: a new visit drops those that lay ahead. */
export class NavigationHistory<Place> {
  private places: Place[];
  private at = 0;

  constructor(first: Place) {
    this.places = [first];
  }

  get present(): Place {
    return this.places[this.at]!;
  }

  visit(place: Place): void {
    this.places = [...this.places.slice(0, this.at + 1), place].slice(-REMEMBERED);
    this.at = this.places.length - 1;
  }

  canGo(steps: number): boolean {
    return this.places[this.at + steps] !== undefined;
  }

  go(steps: number): void {
    if (this.canGo(steps)) this.at += steps;
  }

  /** The present place or the last before it that fits. */
  latest(fits: (place: Place) => boolean): Place | undefined {
    return this.places
      .slice(0, this.at + 1)
      .reverse()
      .find(fits);
  }
}
