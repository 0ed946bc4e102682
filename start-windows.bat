@echo off
rem Double-click this file to install mmcksp and open its dashboard.
setlocal
title mmcksp

if not exist "%~dp0run.py" goto not_extracted

rem The versions that have every library come first.
set "PYTHON="
for %%V in (13 12 11 14) do (
    call :try py -V:3.%%V
    call :try "%LocalAppData%\Programs\Python\Python3%%V\python.exe"
    call :try "%ProgramFiles%\Python3%%V\python.exe"
)
call :try python
call :try py -3
call :try "%UserProfile%\anaconda3\python.exe"
call :try "%UserProfile%\miniconda3\python.exe"
if not defined PYTHON goto no_python

%PYTHON% "%~dp0run.py" %*
set "CODE=%errorlevel%"
rem 130 means that the user ended it with Ctrl-C.
if "%CODE%"=="0" exit /b 0
if "%CODE%"=="130" exit /b 0
pause
exit /b %CODE%

:try
if defined PYTHON exit /b
%* -c "import sys; sys.exit(sys.version_info[:2] < (3, 11) or 'AMD64' not in sys.version)" <nul >nul 2>nul
if "%errorlevel%"=="0" set PYTHON=%*
exit /b

:not_extracted
echo The rest of mmcksp is not beside this file. If it is still inside a ZIP file,
echo right-click the ZIP file, choose Extract All, and start it from the new folder.
pause
exit /b 1

:no_python
echo mmcksp needs a 64-bit Python 3.11 or newer, and none was found on this computer.
echo Get Python 3.13 from https://www.python.org/downloads/windows/
echo Choose "Windows installer (64-bit)", even on an ARM laptop.
echo Then double-click this file again.
pause
exit /b 1
