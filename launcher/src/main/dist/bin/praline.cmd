@echo off
rem Starts Praline with the JDK 25 in JAVA_HOME, or else the one on the PATH. PRALINE_OPTS adds flags for the JVM.
setlocal
set "PRALINE_HOME=%~dp0.."
set "JDK=%JAVA_HOME%"
findstr /b /r /c:"JAVA_VERSION=.25[^0-9]" "%JDK%\release" >nul 2>&1 && goto found
for %%j in (java.exe) do set "JDK=%%~dp$PATH:j.."
findstr /b /r /c:"JAVA_VERSION=.25[^0-9]" "%JDK%\release" >nul 2>&1 && goto found
echo praline: error: no JDK 25 was found. Install one, such as Eclipse Temurin 25, and set JAVA_HOME to it.>&2
exit /b 1

:found
set "RUNNING="
set "MODE=-XX:TieredStopAtLevel=1 -Dtruffle.UseFallbackRuntime=true -Dpolyglot.engine.WarnInterpreterOnly=false"
for %%c in (run emit repl bench devices) do if "%~1"=="%%c" set "MODE="
if not defined MODE if not "%~1"=="bench" set RUNNING="@%PRALINE_HOME%\conf\running.options"
rem GraalVM has its own compiler.
if not defined MODE findstr /b GRAALVM_VERSION "%JDK%\release" >nul || set MODE="--upgrade-module-path=%PRALINE_HOME%\compiler"
"%JDK%\bin\java" "@%PRALINE_HOME%\conf\jvm.options" "@%PRALINE_HOME%\conf\launcher.options" %RUNNING% %MODE% "-Dpraline.home=%PRALINE_HOME%" %PRALINE_OPTS% -cp "%PRALINE_HOME%\lib\*" dev.praline.launcher.Main %*
exit /b %ERRORLEVEL%
