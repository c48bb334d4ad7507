export class Backup {
  private files: string[] = [];

  run(): void {
    console.log(`saving ${this.describe()}`);
  }

  warmUp(): void {
    this.files = ["notes.txt", "photo.png"];
  }

  onEror(error: unknown): void {
    console.error("the backup failed", error);
  }

  describe(): string {
    return this.files.join(", ");
  }
}
