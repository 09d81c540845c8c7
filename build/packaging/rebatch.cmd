@echo off
rem The command line of an installed Rebatch, run by the Node inside its Electron.
rem It lies in bin, since beside Rebatch.exe the name would start the window.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Rebatch.exe" "%~dp0..\resources\app.asar\dist\cli.js" %*
exit /b %errorlevel%
