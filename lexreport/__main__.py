from lexreport.cli import run

run()
