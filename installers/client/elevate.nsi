; electron-updater starts a per-machine installer as: resources\elevate.exe INSTALLER --updated …
Unicode true
RequestExecutionLevel user
SilentInstall silent
Name "Daftari update"
OutFile "${OUT_FILE}"

!include FileFunc.nsh
!include LogicLib.nsh
!include WordFunc.nsh

Section
  ${GetParameters} $0
  ${WordFind} $0 " --updated" "+1{" $1
  ${WordReplace} $1 '"' "" "+" $1
  ClearErrors
  ExecShell "runas" "$1" "--updated /S --force-run"
  ${If} ${Errors}
    ; Nobody consented, and the client has closed. The counter opens again on the release it has.
    Sleep 3000
    Exec '"$EXEDIR\..\Daftari.exe"'
  ${EndIf}
SectionEnd
