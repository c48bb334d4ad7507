import { Component, HostListener } from "@angular/core";

@Component({ selector: "app-cart", templateUrl: "./cart.component.html" })
export class CartComponent {
  lines: string[] = [];
  width = 0;

  ngOnInit(): void {
    this.lines = ["Tea", "Scones"];
  }

  checkout(): void {
    console.log(`Paying for ${this.lines.join(" and ")}`);
  }

  onClear(): void {
    this.lines = [];
  }

  @HostListener("window:resize")
  measure(): void {
    this.width = window.innerWidth;
  }
}
