"""The Netlib collection of linear programs: its catalogue, a downloader and a runner."""
