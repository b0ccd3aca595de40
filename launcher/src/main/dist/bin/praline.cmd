@echo off
rem Starts Praline with the JDK 25 in JAVA_HOME, or else the java on the PATH. PRALINE_OPTS adds flags for the JVM.
setlocal
set "PRALINE_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%PRALINE_HOME%\conf\jvm.options" "--upgrade-module-path=%PRALINE_HOME%\compiler" "-Dpraline.home=%PRALINE_HOME%" %PRALINE_OPTS% -cp "%PRALINE_HOME%\lib\*" dev.praline.launcher.Main %*
exit /b %ERRORLEVEL%
