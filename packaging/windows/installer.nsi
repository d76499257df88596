; Installs ArcMend for one user, so it needs no administrator. make-installer defines BUILD and VERSION.
Target amd64-unicode
!include MUI2.nsh
!include FileFunc.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\ArcMend"
!define JOB_TYPE "ArcMend.Job"

Name ArcMend
OutFile "${BUILD}/ArcMend-setup.exe"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
InstallDir "$LOCALAPPDATA\Programs\ArcMend"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
AllowSkipFiles off
BrandingText "ArcMend ${VERSION}"

!define MUI_ICON "${BUILD}/generated/arcmend.ico"
!define MUI_UNICON "${BUILD}/generated/arcmend.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\arcmend.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; The language follows that of Windows.
!macro Texts LANGUAGE JOB MANUAL PROMPT RUNNING
  !insertmacro MUI_LANGUAGE ${LANGUAGE}
  LangString Job ${LANG_${LANGUAGE}} "${JOB}"
  LangString Manual ${LANG_${LANGUAGE}} "${MANUAL}"
  LangString Prompt ${LANG_${LANGUAGE}} "${PROMPT}"
  LangString Running ${LANG_${LANGUAGE}} "${RUNNING}"
!macroend
!insertmacro Texts English "ArcMend job" "ArcMend manual" "ArcMend command prompt" \
  "ArcMend is running. Save your job and close it, then try again."
!insertmacro Texts Spanish "Trabajo de ArcMend" "Manual de ArcMend" "Línea de comandos de ArcMend" \
  "ArcMend está abierto. Guarde su trabajo y ciérrelo; luego vuelva a intentarlo."
!insertmacro Texts PortugueseBR "Trabalho do ArcMend" "Manual do ArcMend" "Linha de comando do ArcMend" \
  "O ArcMend está aberto. Salve o trabalho e feche-o; depois tente de novo."

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName ArcMend
VIAddVersionKey /LANG=0 FileDescription "ArcMend setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "The ArcMend project"

; A running program cannot be opened for writing. Going on would leave files of two versions.
!macro RequireClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

Section
  !insertmacro RequireClosed arcmend.exe
  !insertmacro RequireClosed arcmend-cli.exe
  ; An earlier version removes its own files, wherever it is. With _?= it runs in place, and can be waited for.
  ReadRegStr $1 HKCU "${UNINSTALL_KEY}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    ExecWait '"$1\uninstall.exe" /S _?=$1' $2
    ${If} $2 != 0
      MessageBox MB_OK|MB_ICONEXCLAMATION "$(Running)" /SD IDOK
      SetErrorLevel 2
      Quit
    ${EndIf}
    Delete "$1\uninstall.exe"
    RMDir $1
  ${EndIf}
  SetOutPath $INSTDIR
  File /r "${BUILD}/stage/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath $DOCUMENTS ; Where the shortcuts start.
  CreateDirectory "$SMPROGRAMS\ArcMend"
  CreateShortcut "$SMPROGRAMS\ArcMend\ArcMend.lnk" "$INSTDIR\arcmend.exe"
  CreateShortcut "$SMPROGRAMS\ArcMend\$(Manual).lnk" "$INSTDIR\manual\README.html"
  CreateShortcut "$SMPROGRAMS\ArcMend\$(Prompt).lnk" "$SYSDIR\cmd.exe" '/k set "PATH=$INSTDIR;%PATH%"'

  WriteRegStr HKCU "Software\Classes\.arcmend" "" ${JOB_TYPE}
  WriteRegStr HKCU "Software\Classes\${JOB_TYPE}" "" "$(Job)"
  WriteRegStr HKCU "Software\Classes\${JOB_TYPE}\DefaultIcon" "" "$INSTDIR\arcmend.exe,0"
  WriteRegStr HKCU "Software\Classes\${JOB_TYPE}\shell\open\command" "" '"$INSTDIR\arcmend.exe" "%1"'
  ${RefreshShellIcons}

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName ArcMend
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\arcmend.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The ArcMend project"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; The user's settings, shop profile and recovery copies stay.
Section Uninstall
  !insertmacro RequireClosed arcmend.exe
  !insertmacro RequireClosed arcmend-cli.exe
  !include "${BUILD}/removals.nsh"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  Delete "$SMPROGRAMS\ArcMend\*ArcMend*.lnk"
  RMDir "$SMPROGRAMS\ArcMend"
  ReadRegStr $0 HKCU "Software\Classes\.arcmend" ""
  ${If} $0 == ${JOB_TYPE}
    DeleteRegKey HKCU "Software\Classes\.arcmend"
  ${EndIf}
  DeleteRegKey HKCU "Software\Classes\${JOB_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
