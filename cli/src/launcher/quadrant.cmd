@echo off
rem Runs Quadrant from an unpacked archive on Windows.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
set "heap=-XX:MaxRAMPercentage=75"
if defined QUADRANT_HEAP set "heap=-Xmx%QUADRANT_HEAP%"
"%java%" %heap% -XX:+UseParallelGC -Dsun.misc.unsafe.memory.access=allow %QUADRANT_JAVA_OPTS% -jar "%~dp0..\lib\quadrant.jar" %*
if %errorlevel% equ 9009 echo Error: Quadrant needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
exit /b %errorlevel%
