"""Ways to write CSV, Excel, HTML and XML, and to put files on disk whole or not at all."""
