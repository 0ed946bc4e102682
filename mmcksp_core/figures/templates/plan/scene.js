// A scene, with what follows from it: who is on what, and which questionnaire covers each tie.

class Scene {
  constructor(scene) {
    Object.assign(this, scene);
    const bytes = Uint8Array.from(atob(scene.ties), (letter) => letter.charCodeAt(0));
    const ends = new Uint32Array(bytes.buffer);
    this.seats = scene.names.map(() => []);
    scene.rosters.forEach((roster, number) =>
      roster.forEach((one) => this.seats[one].push(number)),
    );
    this.tiesOn = scene.rosters.map(() => []);
    this.ties = [];
    for (let n = 0; n < ends.length; n += 2) {
      const [a, b] = [ends[n], ends[n + 1]];
      const tie = { a, b, on: this.seats[a].filter((number) => this.seats[b].includes(number)) };
      this.ties.push(tie);
      for (const number of tie.on) this.tiesOn[number].push(tie);
    }
    this.outlines = new Map();
  }

  coloursOf(one) {
    return this.seats[one].map((number) => this.colours[number]);
  }

  tintOf(one, number) {
    return this.groupColours?.[this.groupOf[one]] ?? this.colours[number];
  }

  byGroup(number) {
    return [...this.rosters[number]].sort((a, b) => this.groupOf[a] - this.groupOf[b]);
  }

  // The other questionnaires that have people of this one, as [number, people], most first.
  sharing(number) {
    const counts = new Map();
    for (const one of this.rosters[number]) {
      for (const other of this.seats[one]) counts.set(other, (counts.get(other) ?? 0) + 1);
    }
    counts.delete(number);
    return [...counts].sort((a, b) => b[1] - a[1]);
  }

  // Few questionnaires can be outlined whole, one across another. With more, each gets a patch
  // round the people who are at home in it, until it is lit.
  get hasFewRosters() {
    return this.rosters.length <= 6 && this.names.length <= 100;
  }

  outline(number, lit) {
    const key = `${number} ${lit}`;
    if (!this.outlines.has(key)) {
      const whole = lit || this.hasFewRosters;
      const isIn = (one) => (whole ? this.seats[one].includes(number) : this.patchOf[one] === number);
      const [members, others] = [true, false].map((wanted) =>
        this.points.filter((_, one) => isIn(one) === wanted),
      );
      const level = this.hasFewRosters ? 0.36 + 0.11 * (number % 3) : 0.3;
      this.outlines.set(
        key,
        outline(members, others, {
          longest: this.hasFewRosters ? Infinity : 1.4,
          alone: whole,
          level,
        }),
      );
    }
    return this.outlines.get(key);
  }

  // A heading and a line about a questionnaire or a person.
  describe({ questionnaire, person }) {
    if (person !== undefined) {
      const numbers = this.seats[person].map((number) => number + 1);
      const on = numbers.length
        ? `On questionnaire${numbers.length > 1 ? "s" : ""} ${shorten(numbers.join(", "), 60)}`
        : "On no questionnaire";
      return [
        this.names[person],
        [this.groups[this.groupOf[person]], on].filter(Boolean).join(" · "),
      ];
    }
    const roster = this.rosters[questionnaire];
    const onSeveral = roster.filter((one) => this.seats[one].length > 1).length;
    const ties = counted(this.covers[questionnaire], this.allPairs ? "pair" : "tie");
    return [
      `Questionnaire ${questionnaire + 1}`,
      `${counted(roster.length, "person", "people")}, ${ties}; ${formatNumber(onSeveral)} also on others`,
    ];
  }
}
