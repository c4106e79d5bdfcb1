// The cover and the logo that the docs' pictures show.

import { createCanvas } from "@napi-rs/canvas";

export function landscape(height: number = 800): Buffer {
  const canvas = createCanvas(1200, height);
  const context = canvas.getContext("2d");
  context.translate(0, (height - 800) * 0.65);
  const sky = context.createLinearGradient(0, 0, 0, 620);
  sky.addColorStop(0, "#35558c");
  sky.addColorStop(1, "#f0a878");
  context.fillStyle = sky;
  context.fillRect(0, 0, 1200, 800);
  context.fillStyle = "#fff3dc";
  context.arc(730, 400, 70, 0, 7);
  context.fill();

  for (const [i, color] of ["#7a6a8c", "#4b4a70", "#262c48"].entries()) {
    context.fillStyle = color;
    context.beginPath();
    for (let x = 0; x <= 1200; x += 10) {
      context.lineTo(x, 480 + 95 * i + 45 * Math.sin(x / 130 + 2 * i) + 16 * Math.sin(x / 47 + i));
    }
    context.lineTo(1200, 800);
    context.lineTo(0, 800);
    context.fill();
  }
  return canvas.toBuffer("image/jpeg");
}

export function logo(): Buffer {
  const canvas = createCanvas(192, 192);
  const context = canvas.getContext("2d");
  for (const [i, color] of ["#7aa2f7", "#9ece6a", "#e0af68", "#f7768e"].entries()) {
    context.fillStyle = color;
    context.beginPath();
    context.roundRect((i % 2) * 102, (i >> 1) * 102, 90, 90, 22);
    context.fill();
  }
  return canvas.toBuffer("image/png");
}
