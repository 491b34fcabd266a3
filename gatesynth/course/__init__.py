"""The lessons as data: text, figures and exercises. The app and the site show the same ones."""
