export class User {
  func(): void {
    console.log("called by the library");
  }

  greet(): void {
    console.log("hello");
  }
}
